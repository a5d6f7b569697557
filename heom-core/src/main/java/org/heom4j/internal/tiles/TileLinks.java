package org.heom4j.internal.tiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heom4j.internal.hierarchy.Neighbours;
import org.heom4j.internal.kernel.Gather;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.kernel.LinkList;
import org.heom4j.internal.kernel.SparseMap;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.sector.Sector;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the links into each tile by family. The links of a family apply one map, and only a real weight is left for each.
 * The map follows from a link's real channel, the sector of its source and whether that is conjugated. Maps that differ
 * by a factor, as those of two leads on one orbital do, share a family.
 */
final class TileLinks implements Neighbours.Sink {
    /** The links of a family that are summed before a map, and its real channel as in {@link CellMaps.Term}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Summed(Gather[] links, SparseMap then, int channel) {}

    /** All links into a tile: those that add straight to it, and the others. */
    @SuppressWarnings("ArrayRecordComponent")
    record Into(Gather[] direct, Summed[] summed) {}

    /** A family while its links are listed, and the first of its terms. */
    private record Draft(LinkList links, CellMaps.Term term) {}

    /** The lists that the links of one strand from one kind of source join, and their weight in each. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Route(LinkList[] lists, double[] weights) {}

    private final CellMaps maps;
    private final Layout layout;
    private final Tiling tiling;
    private final Neighbours neighbours;
    private final Kernels kernels;

    /** For each ADO, where its cell starts, and its kind: twice its sector, plus 1 if it is conjugated; or −1. */
    private final int[] places;

    private final int[] kinds;

    /** For the sector in hand. Routes are by kind of source and then by strand. */
    private final List<Draft> drafts = new ArrayList<>();

    private final Map<Object, Draft> draftOfMap = new HashMap<>();
    private final @Nullable Route[] routes;
    private final int strands;
    private int sector = -1;
    private int lane;
    private int run;

    TileLinks(CellMaps maps, Layout layout, Neighbours neighbours, Kernels kernels) {
        this.maps = maps;
        this.layout = layout;
        this.neighbours = neighbours;
        this.kernels = kernels;
        tiling = layout.tiling();
        strands = neighbours.strands();
        routes = new Route[2 * layout.sectors().size() * strands];
        places = new int[layout.hierarchy().size()];
        kinds = new int[places.length];
        for (int ado = 0; ado < places.length; ado++) {
            int cell = layout.cell(ado);
            places[ado] = cell < 0 ? 0 : tiling.offset(cell);
            kinds[ado] = cell < 0 ? -1 : 2 * layout.sectorOfTile(cell / tiling.lanes()) + Math.abs(layout.mirror(ado));
        }
    }

    Into of(int tile) {
        if (layout.sectorOfTile(tile) != sector) {
            sector = layout.sectorOfTile(tile);
            Arrays.fill(routes, null);
            drafts.clear();
            draftOfMap.clear();
        }
        for (lane = 0; lane < tiling.lanes(); lane++) {
            int ado = layout.ado(tile * tiling.lanes() + lane);
            run = lane & (layout.runs() - 1);
            if (ado >= 0) {
                neighbours.list(ado, this);
            }
        }
        List<Gather> direct = new ArrayList<>();
        List<Summed> summed = new ArrayList<>();
        for (Draft draft : drafts) {
            if (draft.links.isEmpty()) {
                continue;
            }
            List<Gather> links = kernels.arrange(draft.links);
            SparseMap then = draft.term.then();
            if (then == null) {
                direct.addAll(links);
            } else {
                summed.add(new Summed(links.toArray(new Gather[0]), then, draft.term.channel()));
            }
        }
        return new Into(direct.toArray(new Gather[0]), summed.toArray(new Summed[0]));
    }

    @Override
    public void link(int strand, int source, double factor) {
        int kind = kinds[source];
        if (kind < 0) {
            return;
        }
        Route route = routes[kind * strands + strand];
        if (route == null) {
            route = route(kind, strand);
            routes[kind * strands + strand] = route;
        }
        double signed = kind % 2 == 0 ? factor : factor * layout.mirror(source);
        for (int i = 0; i < route.lists.length; i++) {
            route.lists[i].add(lane, places[source] + run, signed * route.weights[i]);
        }
    }

    private Route route(int kind, int strand) {
        List<Sector> sectors = layout.sectors();
        List<CellMaps.Term> terms = maps.terms(strand, sectors.get(kind / 2), kind % 2 == 1, sectors.get(sector));
        List<LinkList> lists = new ArrayList<>();
        double[] weights = new double[terms.size()];
        for (CellMaps.Term term : terms) {
            Object map = term.then() == null ? term.entries() : List.of(term.entries(), term.then());
            Draft draft = draftOfMap.get(map);
            if (draft == null) {
                draft = new Draft(new LinkList(term.entries(), tiling), term);
                draftOfMap.put(map, draft);
                drafts.add(draft);
            }
            if (!lists.contains(draft.links)) {
                lists.add(draft.links);
            }
            weights[lists.indexOf(draft.links)] += term.weight();
        }
        return new Route(lists.toArray(new LinkList[0]), weights);
    }
}
