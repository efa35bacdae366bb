//! Upper bounds on the minimum Lee distance.
