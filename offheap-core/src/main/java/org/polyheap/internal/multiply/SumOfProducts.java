package org.polyheap.internal.multiply;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.work.Work;

/** Adds products of arrays of one domain in one merge, so that no product is ever stored. */
public final class SumOfProducts {
    private SumOfProducts() {}

    /** Returns the sum of each left polynomial times the right one of the same index, through the term heap. None is zero. */
    public static Terms of(Work work, List<Terms> left, List<Terms> right) {
        try (Owner.Frame frame = work.frame()) {
            List<Terms> rows = new ArrayList<>();
            List<Terms> columns = new ArrayList<>();
            Packing packing = left.getFirst().packing;
            long[] bounds = new long[packing.fields()];
            Norms rowNorms = null;
            Norms columnNorms = null;
            long bits = 0;
            double products = 0;
            for (int i = 0; i < left.size(); i++) {
                boolean swap = left.get(i).count() > right.get(i).count();
                rows.add((swap ? right : left).get(i));
                columns.add((swap ? left : right).get(i));
                bounds = Fields.max(
                        bounds,
                        Fields.add(left.get(i).bounds(work), right.get(i).bounds(work)));
                Norms x = Norms.of(work, rows.getLast());
                Norms y = Norms.of(work, columns.getLast());
                Work.requireLimbs((x.bits() + y.bits() - 2.0) / Long.SIZE);
                rowNorms = rowNorms == null ? x : rowNorms.join(x);
                columnNorms = columnNorms == null ? y : columnNorms.join(y);
                bits = Math.max(bits, x.productBits(y));
                products += (double) x.count() * y.count();
            }
            Packing common = Packing.choose(bounds, packing, right.getFirst().packing);
            rows.replaceAll(terms -> Repacking.to(work, terms, common));
            columns.replaceAll(terms -> Repacking.to(work, terms, common));
            CellType type = CellType.choose(
                    left.getFirst().domain,
                    Objects.requireNonNull(rowNorms),
                    Objects.requireNonNull(columnNorms),
                    bits + Fields.bits(left.size() - 1L));
            work.trace().used(Algorithm.HEAP, products);
            return frame.keep(new BlockProduct(work, rows, columns, Plan.termHeap(type, products), -1).run(products));
        }
    }
}
