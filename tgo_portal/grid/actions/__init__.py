"""Every change that is made from the grid."""
