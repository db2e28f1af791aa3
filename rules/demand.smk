# The demand scenarios.


rule places:
    """Towns, substations and plants, each given to its island."""
    input:
        geography=rules.geography.output.geography,
        files=files_of(*study.places.values()),
    output:
        places=f"{RESULTS}/places.gpkg",
    log:
        f"{LOGS}/places.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
    params:
        stage=stage("assign_places"),
        paths=study.places,
        method=study.method("demand.kwh_per_person"),
    script:
        "../scripts/assign_places.py"


rule demand:
    """EDRI, the farms needed and the annual balance of one island in one scenario."""
    input:
        farms=rules.farms.output.farms,
        places=rules.places.output.places,
    output:
        result=f"{ISLAND}/{{restrictions}}/{{scenario}}.gpkg",
    log:
        f"{LOGS}/demand/{{island}}/{{restrictions}}/{{scenario}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
    params:
        stage=stage("meet_demand"),
        demand_gwh=lambda w: config["islands"][w.island].get("demand_gwh"),
        method=study.method("demand"),
    script:
        "../scripts/meet_demand.py"
