// RUN: lambdac run ../../docs/examples/sales_report.ls -- ../../docs/examples/sales.csv
// CHECK: <html>{{.*}}<h2>West: 147.00</h2>{{.*}}<td>&lt;Special&gt; order</td>{{.*}}<h2>North: 72.00</h2>{{.*}}</html>
