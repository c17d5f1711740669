# Blanks each struct's private section: Doxygen would take a union inside one for public.
/@privatesection/,/^}/{
    /^}/!s/.*//
}
