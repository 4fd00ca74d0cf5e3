// RUN: lambdac check --strict %s
fn account(amount) => {owner: "a", balanse: amount} //~ WARNING E205 Did you mean `balance`?
fn doubled(held) => held.balance * 2

pub fn first() => account(1).balance
pub fn second() => doubled(account(2))
