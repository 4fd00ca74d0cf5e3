// RUN: lambdac %s
import .module_imports_itself //~ ERROR E217
1
