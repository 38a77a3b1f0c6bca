//! IP addresses (RFC 9164).
