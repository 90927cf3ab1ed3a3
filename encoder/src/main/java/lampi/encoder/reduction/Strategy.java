package lampi.encoder.reduction;

/** When an argument is evaluated. */
public enum Strategy {
  /** Before the call. */
  VALUE,
  /** At each use. */
  NAME,
  /** At its first use. */
  NEED
}
