// RUN: lambdac check %s
// STDERR: `import .folder.file`
import '../x' //~ ERROR E100 not named by a quoted path
import x: '../x' //~ WARNING E100 loads no module
import 'http://www.w3.org/2000/svg' //~ WARNING E100 without a prefix
import svg: 'http://www.w3.org/2000/svg'
