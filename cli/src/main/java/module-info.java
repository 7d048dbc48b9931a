/** The polyheap command. */
module org.polyheap.cli {
    requires org.polyheap;
}
