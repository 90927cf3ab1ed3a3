package lampi.cluster.wire;

/**
 * A piece of a link's byte stream, with all that its sender knows of the opposite stream. Pieces
 * count from 0.
 *
 * @param number this piece's; with an empty payload, that of the next piece
 * @param round 1 at first, and one more each time the sender goes back to send pieces again
 * @param received how many pieces of the opposite stream have arrived
 * @param consumed how many of those the part has taken, which is the credit for more
 * @param missed the last round of the opposite stream in which a piece was missing, or 0
 * @param asking whether the sender wants a segment back
 */
@SuppressWarnings("ArrayRecordComponent") // Copying each payload would double the cost of a link.
public record Segment(
    long number,
    long round,
    long received,
    long consumed,
    long missed,
    boolean asking,
    byte[] payload) {
  /** The largest payload. With its headers it is well within an Artery frame. */
  public static final int CAPACITY = 60 * 1024;
}
