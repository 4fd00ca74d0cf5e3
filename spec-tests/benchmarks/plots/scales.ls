// Maps the values of a field to positions. A scale is a record whose fields depend on its kind.
pub fn scale_for(rows, field, length) {
    let values = [for (row in rows where row[field] != null) row[field]]
    if (values[0] is string) {
        let domain = unique(values)
        let slots = map([for (slot, value in domain) for (part in 0 to 1) if (part == 0) value else slot]);
        {kind: 'band', field: field, domain: domain, slots: slots, width: length / len(domain)}
    } else {
        let step = round_step((max(values) + 1) / 4);
        {kind: 'linear', field: field, step: step, top: step * (floor(max(values) / step) + 1), length: length}
    }
}

fn round_step(rough) => if (rough > 10) 10 * round_step(rough / 10) else if (rough > 3.5) 5 else 2

pub fn place(scale, value) => match scale.kind {
    case 'band': ((scale.slots[value] or 0) + 0.5) * scale.width
    default: (value or 0) / scale.top * scale.length
}

pub fn position(scale, row) => place(scale, row[scale.field])

pub fn ticks(scale) => match scale.kind {
    case 'band': [for (value in scale.domain) {offset: place(scale, value), label: value, is_major: true}]
    default: [for (i in 0 to int(scale.top / scale.step)) {offset: place(scale, i * scale.step), label: pixels(i * scale.step)}]
}

pub fn pixels(number) => string(round(number * 10) / 10)
