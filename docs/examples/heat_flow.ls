// Lets heat spread over a square plate whose top edge is held at 100 degrees:
//     lambdac build --release heat_flow.ls
//     ./heat_flow 400 5000
// Only the two arguments have a declared type. The plate becomes a packed array, and the inner loop plain arithmetic.
import process: std.process

fn cold_plate(side) => [for (cell in 0 to side * side - 1) if (cell < side) 100.0 else 0.0]

// Moves each inner cell to the mean of its neighbours. The caller's plate is written in place.
pn relax(plate, side) {
    for row in 1 to side - 2 {
        for cell in row * side + 1 to row * side + side - 2 {
            plate[cell] = (plate[cell - 1] + plate[cell + 1] + plate[cell - side] + plate[cell + side]) / 4
        }
    }
}

pn main() {
    let arguments = process.args()
    let side: int = int(arguments[0] or "21")
    let steps: int = int(arguments[1] or "500")
    var plate = cold_plate(side)
    for step in 1 to steps { relax(plate, side) }
    for quarter in 1 to 3 {
        let degrees = plate[quarter * side div 4 * side + side div 2]
        print(quarter ++ "/4 of the way down: " ++ round(degrees * 10) / 10 ++ " degrees\n")
    }
}
