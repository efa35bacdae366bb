//! Named families of Z4 codes.
