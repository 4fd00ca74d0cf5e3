// RUN: lambdac run %s
type Port = int that (~ > 0 and ~ < 65536)
type Config = {ports: Port[]}
fn ports(text) => (parse(text, {type: 'json', schema: Config}) ^ { {ports: ^.message} }).ports
// CHECK: [8080]
// CHECK-NEXT: {{.*}}at .ports[1]: expected int that (..), got int 70000
pn main() { print(ports("{\"ports\": [8080]}")); print("\n" ++ ports("{\"ports\": [1, 70000]}")) }
