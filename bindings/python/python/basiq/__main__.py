"""`python -m basiq` is the `basiq` command."""

from ._program import main

if __name__ == "__main__":
    main()
