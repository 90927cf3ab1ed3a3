package lampi.cluster.wire;

/**
 * One piece of a byte stream, together with acknowledgements for the stream in the opposite
 * direction. Pieces are numbered from 0.
 *
 * @param number the number of this piece, or of the next piece if the payload is empty
 * @param round 1 at first, and one more each time the sender goes back to retransmit pieces
 * @param received how many pieces of the opposite stream have arrived
 * @param consumed how many of those the part has processed, which allows the other end to send more
 * @param missed the last round of the opposite stream in which a piece was missing, or 0
 * @param asking whether the sender wants a segment in reply
 */
@SuppressWarnings("ArrayRecordComponent") // Copying each payload would double its cost.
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
