package org.heom4j.internal.kernel;

/**
 * The links of one family into one tile, each from a source cell to a lane, with a weight. They come strand after strand,
 * and by lane within a strand, since the links of a strand tend to join neighbouring lanes to neighbouring sources.
 *
 * @param lanes the lanes of a tile
 * @param lastSource the last place in a vector where the first row of a source can stand
 * @param source where each link's source cell starts
 */
@SuppressWarnings("ArrayRecordComponent")
public record LinkList(int lanes, int lastSource, int[] lane, int[] source, double[] weight) {
    int size() {
        return lane.length;
    }
}
