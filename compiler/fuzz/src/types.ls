pub type Spot = {x: int, y: number}
pub type Spots = Spot[]
pub type Shape = {kind: 'circle', x: int} | {kind: 'box', x: int, y: float}
pub type Strand = {value: int, next: Strand?}
pub type Fork = {value: int, next: Fork?} | {value: string, next: Fork?}
pub type Nest = int | Nest[]
pub type Small = int that (~ < 4)
