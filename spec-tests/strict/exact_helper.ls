pub fn own_label(x) => "x=" ++ x
