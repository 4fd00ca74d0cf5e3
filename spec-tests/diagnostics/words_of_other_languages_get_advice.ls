// RUN: lambdac check %s
pn main(arguments) { //~ WARNING E206 sys.proc.self.argv
    print(None) //~ WARNING E202 Write `null`
    print(str(arguments)) //~ WARNING E203 string(value)
    print(match 1 { case _: 2 }) //~ WARNING E204 default:
}
