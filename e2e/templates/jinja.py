"""Fills in Jinja templates. It reads a JSON list of jobs, and prints a JSON list of their HTML."""

import json
import sys

import jinja2


def main() -> None:
    """Each job has a template, its data, the files that it includes, and `trims`."""
    filled = []
    for job in json.load(sys.stdin):
        environment = jinja2.Environment(
            loader=jinja2.DictLoader(job["partials"]),
            trim_blocks=job["trims"],
            lstrip_blocks=job["trims"],
        )
        filled.append(environment.from_string(job["template"]).render(job["data"]))
    json.dump(filled, sys.stdout)


if __name__ == "__main__":
    main()
