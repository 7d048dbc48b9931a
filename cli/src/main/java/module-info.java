/** The polyheap command. */
module org.polyheap.cli {
    requires info.picocli;
    requires org.polyheap;

    opens org.polyheap.cli to
            info.picocli;
}
