const body = (i) => ({ x: i * 1.5, y: (i % 3) * 0.75, z: (i % 2) * 0.5, vx: 0, vy: 0.25 * i, vz: 0, mass: 4 / (1 + i * i) });

function advance(bodies, dt) {
  for (let i = 0; i < bodies.length; i++) {
    for (let j = i + 1; j < bodies.length; j++) {
      const a = bodies[i], b = bodies[j];
      const dx = a.x - b.x, dy = a.y - b.y, dz = a.z - b.z;
      const squared = dx * dx + dy * dy + dz * dz + 0.25;
      const force = dt / (squared * Math.sqrt(squared));
      a.vx -= dx * b.mass * force;
      a.vy -= dy * b.mass * force;
      a.vz -= dz * b.mass * force;
      b.vx += dx * a.mass * force;
      b.vy += dy * a.mass * force;
      b.vz += dz * a.mass * force;
    }
  }
  for (const b of bodies) {
    b.x += dt * b.vx;
    b.y += dt * b.vy;
    b.z += dt * b.vz;
  }
}

const steps = Number(process.argv[2]);
const bodies = Array.from({ length: 8 }, (_, i) => body(i));
for (let step = 0; step < steps; step++) advance(bodies, 0.001);
const energy = bodies.reduce((total, b) => total + 0.5 * b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz), 0);
console.log(String(Math.trunc(energy * 1000000)));
