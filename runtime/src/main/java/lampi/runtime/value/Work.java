package lampi.runtime.value;

/** Something that an engine has yet to run: a thread, an offer to a channel, or a fiber. */
public interface Work {}
