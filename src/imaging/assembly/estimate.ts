// Loops of the blur estimators.
export {}
