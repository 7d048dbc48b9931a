package org.polyheap.internal.memory;

import java.util.ArrayList;
import java.util.List;

/**
 * The resources of one thread's part of an operation, as a stack. Whatever is not detached is closed at the end, so no
 * failure can leak.
 */
public class Owner implements AutoCloseable {
    private static final int REPORT_STEP = 1024;

    private final ArrayList<Resource> stack = new ArrayList<>();
    private int reported = REPORT_STEP;

    /** Takes charge of a resource. Do so before it allocates. */
    public final <T extends Resource> T own(T resource) {
        resource.position = stack.size();
        stack.add(resource);
        resource.owner = this;
        if (stack.size() > reported) {
            reported += REPORT_STEP;
            grown(reported);
        }
        return resource;
    }

    /** Hears that the stack may soon hold this many resources, which is more than ever before. It may refuse by throwing. */
    protected void grown(int resources) {}

    public final boolean owns(Resource resource) {
        return resource.owner == this;
    }

    /** Hands a resource to the caller, who must close it. */
    public final void detach(Resource resource) {
        resource.owner = null;
        resource.kept = false;
    }

    /** Opens a frame, which closes all that is made inside it except what is kept. */
    public final Frame frame() {
        return new Frame(stack.size());
    }

    @Override
    public void close() {
        for (int i = stack.size() - 1; i >= 0; i--) {
            if (isAt(i)) {
                stack.get(i).close();
            }
        }
        stack.clear();
    }

    /** A resource that was detached, and perhaps taken in again later, leaves a stale entry behind. */
    private boolean isAt(int position) {
        return owns(stack.get(position)) && stack.get(position).position == position;
    }

    /** A part of the stack. Only the innermost open frame may be used. */
    public final class Frame implements AutoCloseable {
        private final int base;

        private Frame(int base) {
            this.base = base;
        }

        /** Lets a resource outlive the next sweep. One that was made outside the frame is left alone. */
        public <T extends Resource> T keep(T resource) {
            for (Resource r = resource; r != null && owns(r) && r.position >= base; r = r.parent()) {
                r.kept = true;
            }
            return resource;
        }

        public <T extends Resource> List<T> keepAll(List<T> resources) {
            for (T resource : resources) {
                keep(resource);
            }
            return resources;
        }

        /** Closes all that the frame holds except these and what was kept; for the end of a loop's body. */
        public void retain(Resource... live) {
            for (Resource resource : live) {
                keep(resource);
            }
            close();
        }

        @Override
        public void close() {
            int size = base;
            for (int i = base; i < stack.size(); i++) {
                Resource resource = stack.get(i);
                if (isAt(i) && resource.kept) {
                    resource.kept = false;
                    resource.position = size;
                    stack.set(size++, resource);
                } else if (isAt(i)) {
                    resource.close();
                }
            }
            while (stack.size() > size) {
                stack.removeLast();
            }
        }
    }
}
