// RUN: lambdac %s
// S2.1.1
let moment = t'2024-12-30T01:02:03.450+05:30';
[moment.year, moment.weekday, moment.yearday, moment.week, moment.quarter, moment.days_in_month];
// CHECK: [2024, 1, 365, 1, 4, 31]
[moment.millisecond, moment.timezone, moment.utc_offset, moment.is_leap_year, moment.other];
// CHECK-NEXT: [450, 330, '+05:30', true, null]
[moment.date, moment.utc, moment > moment.date]
// CHECK-NEXT: [t'2024-12-30', t'2024-12-29 19:32:03z', false]
