#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double x, y, z, vx, vy, vz, mass;
} Body;

static void advance(Body *bodies, int count, double dt) {
    for (int i = 0; i < count; i++) {
        for (int j = i + 1; j < count; j++) {
            Body *a = &bodies[i], *b = &bodies[j];
            double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
            double squared = dx * dx + dy * dy + dz * dz + 0.25;
            double force = dt / (squared * sqrt(squared));
            a->vx -= dx * b->mass * force;
            a->vy -= dy * b->mass * force;
            a->vz -= dz * b->mass * force;
            b->vx += dx * a->mass * force;
            b->vy += dy * a->mass * force;
            b->vz += dz * a->mass * force;
        }
    }
    for (Body *b = bodies; b < bodies + count; b++) {
        b->x += dt * b->vx;
        b->y += dt * b->vy;
        b->z += dt * b->vz;
    }
}

int main(int argc, char **argv) {
    long steps = atol(argv[1]);
    Body bodies[8];
    for (int i = 0; i < 8; i++) bodies[i] = (Body){i * 1.5, i % 3 * 0.75, i % 2 * 0.5, 0, 0.25 * i, 0, 4.0 / (1 + i * i)};
    for (long step = 0; step < steps; step++) advance(bodies, 8, 0.001);
    double energy = 0;
    for (Body *b = bodies; b < bodies + 8; b++) energy += 0.5 * b->mass * (b->vx * b->vx + b->vy * b->vy + b->vz * b->vz);
    printf("%ld\n", (long)(energy * 1000000));
}
