pub fn scale(box, factor) map^ =>
    if (factor < 0) raise error("negative factor") else {width: box.width * factor, height: box.height * factor}
