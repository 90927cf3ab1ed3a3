package lampi.checker;

/** What kept a search of two trees from a verdict. */
enum TreeObstacle {
  STEPS,
  PAIRS,
  DEPTH,
  /** An operator on an unknown value, parts that run in parallel, or a fault. */
  UNDEFINED,
  /** Both sides compute alike with an unknown value, and then they are not plainly the same. */
  UNKNOWN_VALUE,
  /** η is needed, but a variable may stand for data. */
  ETA_ON_DATA,
  /** η is needed for a variable that another branch takes for an integer or a boolean. */
  ETA_ON_NUMBER,
  /** One path has been split into cases too often. */
  CASES,
  SOLVER
}
