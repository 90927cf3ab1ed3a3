package lampi.runtime.value;

/** Something that an engine has yet to do: run a thread, or take an offer to its channel. */
public interface Work {}
