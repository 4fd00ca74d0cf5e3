// RUN: lambdac %s
import .module_imports_itself //~ ERROR E215
1
