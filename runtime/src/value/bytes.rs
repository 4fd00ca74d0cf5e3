//! Copying and comparing bytes. Most strings are short, and two overlapping words cost less than a call into libc.

use std::ptr;

/// # Safety
/// `target` has room for `source`, and does not overlap it.
#[inline(always)]
pub(super) unsafe fn copy_bytes(source: &[u8], target: *mut u8) {
    // SAFETY: each arm stays within the length that it matched.
    unsafe {
        match source.len() {
            0 => {}
            1 => target.write(source[0]),
            2..4 => copy_ends::<2>(source, target),
            4..8 => copy_ends::<4>(source, target),
            8..16 => copy_ends::<8>(source, target),
            16..=32 => copy_ends::<16>(source, target),
            len => ptr::copy_nonoverlapping(source.as_ptr(), target, len),
        }
    }
}

#[inline(always)]
unsafe fn copy_ends<const N: usize>(source: &[u8], target: *mut u8) {
    if let Some((first, last)) = ends::<N>(source) {
        // SAFETY: the target is as long as the source, and byte arrays need no alignment.
        unsafe {
            target.cast::<[u8; N]>().write(first);
            target.add(source.len() - N).cast::<[u8; N]>().write(last);
        }
    }
}

#[inline(always)]
pub(crate) fn are_same_bytes(left: &[u8], right: &[u8]) -> bool {
    match left.len() {
        len if len != right.len() => false,
        0 => true,
        1 => left[0] == right[0],
        2..4 => ends::<2>(left) == ends::<2>(right),
        4..8 => ends::<4>(left) == ends::<4>(right),
        8..=16 => ends::<8>(left) == ends::<8>(right),
        _ => left == right,
    }
}

#[inline(always)]
fn ends<const N: usize>(bytes: &[u8]) -> Option<([u8; N], [u8; N])> {
    Some((*bytes.first_chunk()?, *bytes.last_chunk()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_of_any_length_touches_exactly_its_bytes() {
        for len in 0..70 {
            let (source, mut target): (Vec<u8>, _) = ((1..=len).collect(), [0; 72]);
            // SAFETY: the target has room for 71 bytes after its first.
            unsafe { copy_bytes(&source, target.as_mut_ptr().add(1)) };
            assert_eq!(target[1..=source.len()], source);
            assert_eq!(target.iter().filter(|&&byte| byte != 0).count(), source.len());
        }
    }

    #[test]
    fn a_difference_is_seen_at_any_position() {
        for len in 0..40 {
            let bytes = vec![7; len];
            assert!(are_same_bytes(&bytes, &bytes.clone()));
            assert!(!are_same_bytes(&bytes, &vec![7; len + 1]));
            for position in 0..len {
                let mut other = bytes.clone();
                other[position] = 8;
                assert!(!are_same_bytes(&bytes, &other), "{position} of {len}");
            }
        }
    }
}
