pub type Side = 'left' | 'right' | 'top'
pub fn area(box) => box.width * box.height
pub fn badge(text) => {captoin: text}
