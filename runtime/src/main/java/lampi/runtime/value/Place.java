package lampi.runtime.value;

import lampi.calculus.text.Span;

/**
 * A prefix of the program, as errors and the list of stuck threads name it.
 *
 * @param index its number, the same on every node
 * @param channel the text of its subject
 */
public record Place(int index, String channel, boolean sending, Span span) {}
