// The running program: its arguments, its standard input and its exit status.

// The arguments after the program's name.
pub fn args() => [for (position, argument in sys.proc.self.argv where position > 0) argument]

// All the text that is left on standard input.
pub pn read_input() string^ {
    return __process_read_input()
}

// The lines that are left on standard input, without their line breaks.
pub pn read_lines() string[]^ {
    let lines = split(read_input()^, "\n")
    return [for (position, line in lines where line != "" or position < len(lines) - 1) line]
}

// Ends the program at once, with a status from 0 to 255.
pub pn exit(status: int) {
    return __process_exit(status)
}
