// A float kernel over an array of records that is updated in place: bodies under gravity.
// SIZE: 1500000
// RUN: lambdac run %s -- 500
// CHECK: 1136604
fn body(i) => {x: i * 1.5, y: i % 3 * 0.75, z: i % 2 * 0.5, vx: 0.0, vy: 0.25 * i, vz: 0.0, mass: 4.0 / (1 + i * i)}

pn advance(var bodies, dt) {
    let count = len(bodies)
    for i in 0 to count - 1 {
        for j in i + 1 to count - 1 {
            let dx = bodies[i].x - bodies[j].x
            let dy = bodies[i].y - bodies[j].y
            let dz = bodies[i].z - bodies[j].z
            let squared = dx * dx + dy * dy + dz * dz + 0.25
            let force = dt / (squared * math.sqrt(squared))
            bodies[i].vx = bodies[i].vx - dx * bodies[j].mass * force
            bodies[i].vy = bodies[i].vy - dy * bodies[j].mass * force
            bodies[i].vz = bodies[i].vz - dz * bodies[j].mass * force
            bodies[j].vx = bodies[j].vx + dx * bodies[i].mass * force
            bodies[j].vy = bodies[j].vy + dy * bodies[i].mass * force
            bodies[j].vz = bodies[j].vz + dz * bodies[i].mass * force
        }
    }
    for i in 0 to count - 1 {
        bodies[i].x = bodies[i].x + dt * bodies[i].vx
        bodies[i].y = bodies[i].y + dt * bodies[i].vy
        bodies[i].z = bodies[i].z + dt * bodies[i].vz
    }
}

pn main() {
    let steps = int(sys.proc.self.argv[1])
    var bodies = [for (i in 0 to 7) body(i)]
    for step in 1 to steps { advance(bodies, 0.001) }
    let energy = sum(for (b in bodies) 0.5 * b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz))
    print(int(energy * 1000000))
}
