//! Schemes and static checks for Lambda programs.
