// RUN: lambdac %s
// S7.10.2: a date that does not exist is an error.
[date(2024, 2, 29), time(9, 5, 0), datetime(86400000), date("2025-04-26 10:30")];
// CHECK: [t'2024-02-29', t'09:05', t'1970-01-02 00:00:00z', t'2025-04-26']
[datetime(2025, 4, 26, 10, 30), datetime({year: 2025, day: 2})];
// CHECK-NEXT: [t'2025-04-26 10:30:00', t'2025-01-02 00:00:00']
[date(2025, 2, 29), time(24, 0, 0), datetime("2025-04-26 soon")]
// CHECK-NEXT: [error, error, error]
