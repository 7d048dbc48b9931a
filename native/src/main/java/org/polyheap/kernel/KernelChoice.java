package org.polyheap.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the kernels, once. */
final class KernelChoice {
    static final List<Kernels> AVAILABLE = available();
    static final Kernels ACTIVE = guarded(choose(System.getProperty("polyheap.kernel")));

    private KernelChoice() {}

    private static List<Kernels> available() {
        List<Kernels> kernels = new ArrayList<>();
        String failure = KernelLibrary.failure();
        kernels.add(new JavaKernels(failure == null ? "java" : "java (" + failure + ")"));
        if (failure == null) {
            kernels.addAll(NativeKernels.supported());
        }
        return List.copyOf(kernels);
    }

    private static Kernels guarded(Kernels kernels) {
        return Mem.CHECKED && kernels instanceof NativeKernels
                ? DryRun.guard(Kernels.class, kernels, AVAILABLE.getFirst())
                : kernels;
    }

    static Kernels choose(@Nullable String name) {
        if (name == null) {
            return AVAILABLE.getLast();
        }
        for (Kernels kernels : AVAILABLE) {
            if (kernels.name().equals(name)) {
                return kernels;
            }
        }
        return new JavaKernels("java (no kernel named " + name + " runs here)");
    }
}
