# From land, depth and restrictions to free areas and sites.


rule geography:
    """The islands' regions and coasts, and the land."""
    input:
        grid=rules.grid.output.grid,
        files=files_of(config.get("land"), *study.outlines.values()),
    output:
        geography=f"{RESULTS}/geography.gpkg",
    log:
        f"{LOGS}/geography.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("outline_islands"),
        islands=study.outlines,
        land=config.get("land"),
    script:
        "../scripts/outline_islands.py"


rule bathymetry:
    """The depth chart, fetched or read, and cut to the study."""
    input:
        grid=rules.grid.output.grid,
        geography=rules.geography.output.geography,
        file=files_of(config.get("bathymetry")),
    output:
        chart=f"{RESULTS}/bathymetry.nc",
    log:
        f"{LOGS}/bathymetry.log",
    localrule: "source" in config.get("bathymetry", {})
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1500),
        runtime=minutes,
    params:
        stage=stage("prepare_chart"),
        bathymetry=public(config.get("bathymetry", {})),
    script:
        "../scripts/prepare_chart.py"


rule shelf:
    """Every site that an island could have. Restrictions come later, so they never reread the hindcast."""
    input:
        geography=rules.geography.output.geography,
        chart=rules.bathymetry.output.chart,
    output:
        shelf=f"{ISLAND}/shelf.gpkg",
    log:
        f"{LOGS}/shelf/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 6),
        runtime=minutes,
    params:
        stage=stage("map_shelf"),
        method=study.method("sites.size_km", "sites.depth_m", "sites.area_depths_m"),
    script:
        "../scripts/map_shelf.py"


rule layer:
    """A restriction or an allowed area, cleaned and cut to the study."""
    input:
        geography=rules.geography.output.geography,
        file=lambda w: files_of(config[w.section][w.layer]),
    output:
        cleaned=f"{RESULTS}/{{section,restrictions|allowed_areas}}/{{layer}}.gpkg",
    log:
        f"{LOGS}/layer/{{section}}/{{layer}}.log",
    localrule: any("url" in s for k in ("restrictions", "allowed_areas") for s in config[k].values())
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("clean_layer"),
        settings=lambda w: study.layer(w.section, w.layer),
    script:
        "../scripts/clean_layer.py"


rule sites:
    """An island's free area and sites under one restriction scenario."""
    input:
        geography=rules.geography.output.geography,
        shelf=rules.shelf.output.shelf,
        chart=rules.bathymetry.output.chart,
        closed=lambda w: [f"{RESULTS}/restrictions/{n}.gpkg" for n in study.buffers(w.restrictions)],
        allowed=[f"{RESULTS}/allowed_areas/{name}.gpkg" for name in config["allowed_areas"]],
    output:
        sites=f"{ISLAND}/{{restrictions}}/sites.gpkg",
    log:
        f"{LOGS}/sites/{{island}}/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 2),
        runtime=minutes,
    params:
        stage=stage("find_sites"),
        buffers=lambda w: study.buffers(w.restrictions),
        method=study.method("sites.depth_m"),
    script:
        "../scripts/find_sites.py"
