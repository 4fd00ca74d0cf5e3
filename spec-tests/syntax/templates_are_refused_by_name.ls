// RUN: lambdac check %s
view <item> state open: false { <li> } //~ ERROR E501 `view` templates are not supported
on click(event) { open = true }
