// RUN: lambdac check --strict %s
import .shapes
type Dog { name: string }
type Cat { name: string }
fn direction(n) => if (n > 0) 'up' else 'down'

pub fn of_alias(side: Side) => match side { case 'left': 1 case 'top': 2 } //~ WARNING E242 `'right'`
pub fn of_objects(pet: Dog | Cat) => match pet { case Dog: 1 } //~ WARNING E242 `Cat`
pub fn of_results(n) => match direction(n) { case 'up': 1 } //~ WARNING E242 `'down'`
pub fn repeated(n) => match n { case 1: "a" case 2 | 1: "b" default: "c" } //~ WARNING E223
pub fn covered(n) => match n { case int: "a" case 2: "b" default: "c" } //~ WARNING E223
pub fn chain(n) => if (n == 1) "a" else if (n == 1) "b" else "c" //~ WARNING E223

pub fn complete(side: Side) => match side { case 'left' | 'right': 1 case 'top': 2 }
pub fn unknown(value) => match value { case int: 1 }
