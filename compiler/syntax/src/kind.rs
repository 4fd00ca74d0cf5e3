//! The kinds of tokens and nodes.

macro_rules! syntax_kinds {
    (
        tokens { $($token:ident)* }
        punctuation { $($punctuation:ident = $punctuation_text:literal)* }
        keywords { $($keyword:ident = $keyword_text:literal)* }
        nodes { $($node:ident)* }
    ) => {
        /// The kind of a token or node. Each node kind is described at its type in [`ast`](crate::ast).
        ///
        /// A keyword that is used as a name is an `Identifier` in the tree.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        pub enum SyntaxKind { $($token,)* $($punctuation,)* $($keyword,)* $($node,)* }

        impl SyntaxKind {
            pub(crate) const ALL: &[Self] =
                &[$(Self::$token,)* $(Self::$punctuation,)* $(Self::$keyword,)* $(Self::$node,)*];

            /// The spelling of every keyword.
            pub const KEYWORDS: &[&str] = &[$($keyword_text),*];

            pub fn from_keyword(word: &str) -> Option<Self> {
                match word {
                    $($keyword_text => Some(Self::$keyword),)*
                    _ => None,
                }
            }

            pub fn is_keyword(self) -> bool {
                matches!(self, $(Self::$keyword)|*)
            }

            /// The text of a keyword or punctuation mark.
            pub fn spelling(self) -> Option<&'static str> {
                match self {
                    $(Self::$punctuation => Some($punctuation_text),)*
                    $(Self::$keyword => Some($keyword_text),)*
                    _ => None,
                }
            }
        }
    };
}

syntax_kinds! {
    tokens {
        Whitespace LineComment BlockComment Shebang ByteOrderMark
        Identifier Number String Symbol Binary Datetime
        Unknown EndOfFile
    }
    punctuation {
        LeftParen = "(" RightParen = ")" LeftBracket = "[" RightBracket = "]" LeftBrace = "{" RightBrace = "}"
        Comma = "," Colon = ":" Semicolon = ";" Dot = "." Ellipsis = "..." Question = "?"
        Caret = "^" Tilde = "~" TildeHash = "~#" TildeTilde = "~~" Backslash = "\\"
        Plus = "+" PlusPlus = "++" Minus = "-" Star = "*" StarStar = "**" Slash = "/" Percent = "%"
        Ampersand = "&" Pipe = "|" PipeGreater = "|>" Bang = "!" Equal = "=" Arrow = "=>"
        EqualEqual = "==" BangEqual = "!=" Less = "<" LessEqual = "<=" Greater = ">" GreaterEqual = ">="
    }
    keywords {
        LetKeyword = "let" VarKeyword = "var" PubKeyword = "pub" FnKeyword = "fn" PnKeyword = "pn"
        TypeKeyword = "type" ImportKeyword = "import" IfKeyword = "if" ElseKeyword = "else"
        MatchKeyword = "match" CaseKeyword = "case" DefaultKeyword = "default" ForKeyword = "for"
        WhileKeyword = "while" BreakKeyword = "break" ContinueKeyword = "continue" ReturnKeyword = "return"
        RaiseKeyword = "raise" NotKeyword = "not" LastKeyword = "last"
        NullKeyword = "null" TrueKeyword = "true" FalseKeyword = "false" InfKeyword = "inf" NanKeyword = "nan"
        AndKeyword = "and" OrKeyword = "or" DivKeyword = "div" ToKeyword = "to" IsKeyword = "is"
        InKeyword = "in" AtKeyword = "at" ThatKeyword = "that"
        EqKeyword = "eq" NeKeyword = "ne" LtKeyword = "lt" LeKeyword = "le" GeKeyword = "ge" GtKeyword = "gt"
        WhereKeyword = "where" OrderKeyword = "order" ByKeyword = "by" GroupKeyword = "group"
        IntoKeyword = "into" LimitKeyword = "limit" OffsetKeyword = "offset" AscKeyword = "asc"
        DescKeyword = "desc" AsKeyword = "as" OnKeyword = "on"
        ViewKeyword = "view" EditKeyword = "edit" StateKeyword = "state"
    }
    nodes {
        SourceFile Error Name QualifiedName

        ImportStmt Import ModulePath LetStmt Binding FunctionDecl ParamList Param RestParam ReturnType
        TypeAliasStmt TypeAlias ObjectTypeDecl BaseType ObjectField ObjectConstraint ViewDecl
        AssignStmt WhileStmt ReturnStmt BreakStmt ContinueStmt ExprStmt

        Literal NameRef ContextExpr ParenExpr ArrayExpr MapExpr MapEntry ElementExpr Attribute Block
        PathExpr Segment PrefixExpr BinaryExpr IsExpr CallExpr ArgList Arg IndexExpr MemberExpr QueryExpr
        PropagateExpr HandlerExpr ArrowExpr LetExpr RaiseExpr IfExpr MatchExpr MatchArm
        ForExpr ForBinding ForLet WhereClause GroupClause GroupKey OrderClause OrderKey LimitClause OffsetClause

        NameType LiteralType ParenType ArrayType MapType FieldType ElementType FunctionType
        OccurrenceType Occurrence RangeType NotType BinaryType ConstrainedType

        PatternIsland TextPattern RangePattern ClassPattern NamePattern GroupPattern NotPattern
        RepeatPattern SequencePattern BinaryPattern
    }
}

/// The words that name a built-in type. They are identifiers in the tree.
pub const BASE_TYPE_NAMES: &[&str] = &[
    "any", "array", "binary", "bool", "complex", "date", "datetime", "decimal", "element", "entity", "error", "f16",
    "f32", "f64", "float", "function", "i16", "i32", "i64", "i8", "int", "int64", "integer", "list", "map", "number",
    "object", "range", "string", "symbol", "time", "type", "u16", "u32", "u64", "u8",
];

impl SyntaxKind {
    /// Whether the parser skips this token.
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Whitespace | Self::ByteOrderMark) || self.is_comment()
    }

    pub fn is_comment(self) -> bool {
        matches!(self, Self::LineComment | Self::BlockComment | Self::Shebang)
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    fn from(kind: SyntaxKind) -> Self {
        Self(kind as u16)
    }
}
