// Every reader gives one value however the file was saved: big-endian UTF-16 here has no byte-order mark.
// RUN: lambdac run %s
// CHECK: bom 12 []
// CHECK-NEXT: utf16le 12 []
// CHECK-NEXT: utf16be 12 []
// CHECK-NEXT: windows1252 12 []
// CHECK-NEXT: crlf 12 []
pn main() {
    for form in ["bom", "utf16le", "utf16be", "windows1252", "crlf"] {
        let files = input("./saved/" ++ form)^
        let differing = [for (f in files where input(f)^ != input("saved/clean/" ++ f.name)^) f.name]
        print(form, len(files), string(differing) ++ "\n")
    }
}
