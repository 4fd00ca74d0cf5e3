// What TOML has no literal for is written as text.
// RUN: lambdac run %s
// CHECK: sent = 2029-11-03T18:05:09.125-03:30
// CHECK-NEXT: day = 2029-11-03
// CHECK-NEXT: alarm = 06:40:00
// CHECK-NEXT: month = "2029-11"
// CHECK-NEXT: zoned = "06:40Z"
pn main() {
    let sent = t'2029-11-03 18:05:09.125-03:30'
    print(format({sent: sent, day: t'2029-11-03', alarm: t'06:40', month: t'2029-11', zoned: t'06:40z'}, 'toml'))
}
