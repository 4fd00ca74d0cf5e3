//! Operators, by meaning.

use crate::SyntaxKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum PrefixOp {
    Negate,
    Plus,
    Not,
    Spread,
}

impl PrefixOp {
    pub(crate) fn from_token(kind: SyntaxKind) -> Option<Self> {
        match kind {
            SyntaxKind::Minus => Some(Self::Negate),
            SyntaxKind::Plus => Some(Self::Plus),
            SyntaxKind::NotKeyword => Some(Self::Not),
            SyntaxKind::Star => Some(Self::Spread),
            _ => None,
        }
    }
}

macro_rules! binary_operators {
    ($($op:ident = $token:ident,)*) => {
        /// The `Each` operators are the element-wise comparisons `eq`, `ne`, `lt`, `le`, `gt` and `ge` (S10.2.2).
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum BinaryOp { $($op,)* }

        impl BinaryOp {
            pub(crate) fn from_token(kind: SyntaxKind) -> Option<Self> {
                match kind {
                    $(SyntaxKind::$token => Some(Self::$op),)*
                    _ => None,
                }
            }

            pub fn spelling(self) -> &'static str {
                let token = match self { $(Self::$op => SyntaxKind::$token,)* };
                token.spelling().expect("an operator has one spelling")
            }
        }
    };
}

binary_operators! {
    Pipe = PipeGreater,
    That = ThatKeyword,
    Or = OrKeyword,
    And = AndKeyword,
    In = InKeyword,
    At = AtKeyword,
    Union = Pipe,
    Intersect = Ampersand,
    Exclude = Bang,
    To = ToKeyword,
    Equal = EqualEqual,
    NotEqual = BangEqual,
    Less = Less,
    LessEqual = LessEqual,
    Greater = Greater,
    GreaterEqual = GreaterEqual,
    EachEqual = EqKeyword,
    EachNotEqual = NeKeyword,
    EachLess = LtKeyword,
    EachLessEqual = LeKeyword,
    EachGreater = GtKeyword,
    EachGreaterEqual = GeKeyword,
    Add = Plus,
    Subtract = Minus,
    Concat = PlusPlus,
    Multiply = Star,
    Divide = Slash,
    IntegerDivide = DivKeyword,
    Remainder = Percent,
    Power = StarStar,
}

/// An operator on types or on string patterns: `|`, `&` or `!`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SetOp {
    Union,
    Intersect,
    Exclude,
}

impl SetOp {
    pub(crate) fn from_token(kind: SyntaxKind) -> Option<Self> {
        match kind {
            SyntaxKind::Pipe => Some(Self::Union),
            SyntaxKind::Ampersand => Some(Self::Intersect),
            SyntaxKind::Bang => Some(Self::Exclude),
            _ => None,
        }
    }
}
