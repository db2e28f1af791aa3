# These rules find the waves that reach each site.

TRACING = ["physics.gravity", "sites.reach_steps", "nearshore.bottom_friction"]
TRACING += ["nearshore.least_reach_km", "nearshore.refraction_pixel_km"]
SPECTRUM = [f"nearshore.{key}" for key in ("gamma", "spread_degrees", "floor", "hs_over_depth")]
SPECTRUM *= study.transforms


rule rays:
    """Trace rays to find how much of the offshore waves reaches each point of an island's shelf.

    This rule reads no sea state.
    """
    input:
        grid=rules.grid.output.grid,
        geography=rules.geography.output.geography,
        bathymetry=rules.bathymetry.output.depths,
        shelf=rules.shelf.output.shelf,
    output:
        rays=f"{ISLAND}/nearshore/rays.nc",
    log:
        f"{LOGS}/rays/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1400),
        runtime=minutes,
    params:
        stage=stage("nearshore/rays"),
        method=study.method(*TRACING, "nearshore.points_per_side"),
    script:
        "../scripts/nearshore/rays.py"


rule buoy_rays:
    """Trace rays to find how much of the offshore waves reaches each buoy."""
    input:
        grid=rules.grid.output.grid,
        geography=rules.geography.output.geography,
        bathymetry=rules.bathymetry.output.depths,
    output:
        rays=f"{RESULTS}/buoys/rays.nc",
    log:
        f"{LOGS}/buoy_rays.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1400),
        runtime=minutes,
    params:
        stage=stage("nearshore/buoy_rays"),
        buoys=BUOY_POSITIONS,
        depths=[buoy.depth_m for buoy in study.buoys.values()],
        method=study.method(*TRACING),
    script:
        "../scripts/nearshore/buoy_rays.py"


# These inputs give the buoys their sea states.
BUOY_WAVES = {
    "states": expand(rules.power.output.states, year=study.years),
    "cells": rules.cells.output.cells,
    "files": sorted({p for b in study.buoys.values() for y in b.years.values() for p in y.paths}),
} | ({"rays": rules.buoy_rays.output.rays} if study.transforms else {})


rule correction:
    """Compute the factor by which each buoy corrects Hs at each time step."""
    input:
        **BUOY_WAVES,
    output:
        correction=f"{RESULTS}/buoys/correction.nc",
    log:
        f"{LOGS}/correction.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("nearshore/correction"),
        buoys=stated(study.buoys),
        method=study.method("periods", *SPECTRUM),
    script:
        "../scripts/nearshore/correction.py"


# These inputs and settings give an island's sites their sea states.
SITE_WAVES = {key: BUOY_WAVES[key] for key in ("states", "cells")}
SITE_METHOD = []
if study.is_by_site and study.transforms:
    SITE_WAVES["rays"] = rules.rays.output.rays
    SITE_METHOD += SPECTRUM
if study.is_by_site and study.corrects:
    SITE_WAVES["correction"] = rules.correction.output.correction
    SITE_METHOD += ["nearshore.correction"]


rule site_kpis:
    """Compute the indicators of an island's sites, and the mean wave power on its lattice."""
    input:
        **SITE_WAVES,
    output:
        kpis=f"{ISLAND}/nearshore/kpis.nc",
    log:
        f"{LOGS}/site_kpis/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1400),
        runtime=minutes,
    params:
        stage=stage("nearshore/site_kpis"),
        method=study.method("physics", *KPI_METHOD, *SITE_METHOD),
    script:
        "../scripts/nearshore/site_kpis.py"


rule nearshore:
    """Add classes and the potential to each site's indicators, by comparing all the sites."""
    input:
        parts=each_island(rules.site_kpis.output.kpis),
    output:
        nearshore=each_island(f"{ISLAND}/nearshore.nc"),
    log:
        f"{LOGS}/nearshore.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 3),
        runtime=minutes,
    params:
        stage=stage("nearshore/nearshore"),
        islands=list(study.islands),
        method=study.method("classes", "weights", "robustness"),
    script:
        "../scripts/nearshore/nearshore.py"


NEARSHORE = list(rules.nearshore.output.nearshore) if study.is_by_site else []


rule nearshore_map:
    """Draw a map of the mean wave power on the lattice, beside that of the hindcast."""
    input:
        nearshore=rules.nearshore.output.nearshore,
        resource=rules.classify.output.resource,
        geography=rules.geography.output.geography,
    output:
        **figures(figure="nearshore"),
    log:
        f"{LOGS}/nearshore_map.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 2),
        runtime=minutes,
    params:
        stage=stage("nearshore/nearshore_map"),
    script:
        "../scripts/nearshore/nearshore_map.py"
