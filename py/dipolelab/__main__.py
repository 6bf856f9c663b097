from dipolelab.cli import main

raise SystemExit(main())
