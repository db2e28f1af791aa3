# Defaults. A study overrides any of them, key by key; schema.yaml describes each.
downloads: {folder: resources/downloads, tries: 5, wait_s: 30}
method:
  physics: {density: 1025, gravity: 9.81}
  periods: {te_over_tp: 0.9}
  record: {complete_year: 0.9, least_years: 3, advised_years: 10}
  thresholds:
    available_hs_m: [0.5, 4]
    accessible_hs_m: 1.5
    exploitable_kw_m: 2
    suitable_kw_m: 15
    suitable_hs_m: [1, 6]
    suitable_tp_s: [5, 14]
  indicators:
    resource_classes_kw_m: [10, 20, 40, 80]
    rough_over_hs_max: 1.2
    hs_over_depth: 0.666666666667
  extremes:
    threshold_percentile: 95
    calm_days: 3
    least_storms: 20
    distribution: weibull
    hmax_over_hs: 1.86
  windows: {days: 3}
  classes:  # Choupin et al. 2022, Tables B.1 (option 1-b) and B.2
    combination: weighted
    scale: fixed
    edges:
      wedi: [0.011, 0.018, 0.026, 0.033, 0.040, 0.047, 0.054, 0.061, 0.069, 0.076, 0.083]
      wapedi: [0.27, 0.30, 0.33, 0.36, 0.39, 0.42, 0.45, 0.48, 0.51, 0.54, 0.57]
      rp: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
      availability: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
      sip: [0.03, 0.11, 0.18, 0.25, 0.33, 0.40, 0.47, 0.55, 0.62, 0.69, 0.77]
      hs100: [11, 10.2, 9.4, 8.6, 7.8, 7, 6.2, 5.4, 4.6, 3.8, 3]
      nww: [0, 5, 10, 12, 15, 18, 20, 22, 25, 28, 30]
      lww: [0, 3, 5, 10, 14, 30, 60, 90, 110, 150, 180]
      wwp: [365, 274, 180, 120, 60, 30, 20, 15, 10, 5, 0]
    windows:
      nww_edges: [10, 15, 20]
      wwp_edges: [274, 180, 60, 30, 14]
      classes:
        - [1, 2, 2, 2, 2, 2]
        - [1, 3, 4, 6, 6, 6]
        - [1, 3, 5, 7, 8, 8]
        - [1, 3, 5, 7, 9, 10]
    lww_scores_1c: [6, 9, 10, 8, 7, 5, 4, 3, 2, 1]
    sheltered_days: 60
    sweetspot_share: 0.1
  weights: {sip: 3.5, wedi: 1, wapedi: 1, rp: 1, hs100: 1, availability: 1, windows: 1}
  sites:
    size_km: 5
    depth_m: [20, 200]
    area_depths_m: [50, 100, 200]
    reach_steps: 1.5
  yields:
    lookup: nearest
    generator: {rule: elbow, max_loss: 0.05}
  wls:
    weights: {power: 1, capacity_factor: 1, variability: 1, distance: 1, depth: 1}
    floor: 0.3
  climate: {best_sites: 2, held_out_years: 3, basis: polynomial, significance: 0.01}
  prediction: {draws: 30, seed: 2021}
  robustness: {trials: 500, spread: 0.5, seed: 2022}
  farms: {layout: fitted, index: edri, optimised: true}
  wakes: {gap: 0.01, time_limit_s: 300}
  demand:
    kwh_per_person: 4121
    distance_unit: degrees
    order: erdi
    co2_kg_per_kwh: 0.776
    store_efficiency: 0.8  # an assumption
  cost:  # Generic: no maker's figures. A device file may have its own.
    currency: EUR
    capital_per_kw: 6400  # the middle of the Danish Energy Agency's 3,800 to 9,000 for 2020
    operating_per_mwh: 15  # the same source
    operating_per_kw_year: 0
    generator_share: 0
    cable_per_m: 146.53  # NREL's 162.81 USD, at an assumed 0.9 EUR to the dollar
    cable_per_m_mw: 3.96  # NREL's 4.40 USD, likewise
    availability: 0.95  # these three are those of the US DOE's Reference Model 3
    transmission: 0.98
    fixed_charge_rate: 0.113
    price_per_kwh: 0.2  # these three, which only the NPV uses, are assumptions
    discount_rate: 0.07
    lifetime_years: 20
