package lampi;

/** The two ways to run a process. They have the same visible traces. */
public enum Engine {
  /** A name is an object inside a worker actor until it leaves. This is the fast one. */
  FUSED,
  /** Each name is an actor, and the process runs step for step as written. */
  ACTORS
}
