# yaml-language-server: $schema=schema.json
# The age-structured model of Courtney et al. (2017), beside the grid of production models of Coelho et al. (2024).
format: 1
stock: {name: North Atlantic shortfin mako, species: Isurus oxyrinchus, unit: t}
data:
  catch: na-mako/catch.csv
  indices: na-mako/indices.csv  # the published CVs are taken as log SDs, as their authors took them
  at_age: na-mako/at-age.csv  # natural mortality and pups, for the age-structured model

life_history:  # Table 6 of Courtney et al., in fork length
  growth: {l_inf: 350.6, k: 0.064, length_at_birth: 63, cv_young: 0.093, cv_old: 0.09}
  weight: {a: 5.2432e-6, b: 3.1407}
  males:
    growth: {l_inf: 241.8, k: 0.136, cv_young: 0.097, cv_old: 0.082}
  # The rest gives the production models their prior on growth. The spreads are our assumptions.
  maturity: {length_50: 275, length_95: 304}
  fecundity: {litter_size: {dist: normal, mean: 12.5, cv: 0.1}}
  reproductive_cycle: 3
  years_to_birth: 2
  longevity: 32
  natural_mortality:
    estimators: [jensen-growth, then-growth, then-longevity, peterson-wroblewski, chen-watanabe]
    combine: least  # for a stock at low density; it comes close to their 0.08
    log_sd: 0.1
  scenarios:
    low: {}
    medium: {reproductive_cycle: 2}
    high: {reproductive_cycle: 2, maturity.age_50: 18}  # their table's age at maturity

model:
  kind: age-structured
  length_bins: {first: 55, last: 380, width: 5}
  shown_indices: [USA_LL_Obs]  # the same fishery as USA_LL_Log
  index_error: {francis_floor: true}
  index_measure: {USA_LL_Log: numbers, USA_LL_Obs: numbers, JPN_LL: numbers, CTP_LL: numbers}
  priors: {steepness: 0.345, recruitment_sd: 0.28}
  recruitment:
    deviations: [1985, 2015]
    zero_sum: [1990, 2012]
    bias_ramp: {years: [1981.6, 1991.5, 2012, 2019.2], most: 0.377}
  selectivity:  # fixed at the published estimates, because the length compositions are not public
    EU_ESP_LL:
      pattern: double-normal
      peak: 139.86
      top_logit: -5.55
      log_ascent: 6.81
      log_descent: 7.33
      initial_logit: -5
      final_logit: -4.96
    JPN_LL:
      pattern: double-normal
      peak: 176.02
      top_logit: -4.36
      log_ascent: 7.56
      log_descent: 6.19
      initial_logit: -5
      final_logit: -1.95
      female: {peak: -29.35, log_ascent: -0.88, log_descent: 1.51, final_logit: -3.7, scale: 0.46}
    CTP_LL:
      pattern: double-normal
      peak: 169.36
      top_logit: -3.28
      log_ascent: 6.85
      log_descent: 7.25
      initial_logit: -5
      final_logit: -4.08
      male: {peak: -6.31, log_ascent: 0.15, log_descent: -0.42, final_logit: 2, scale: 0.94}
    USA_LL:
      pattern: double-normal
      peak: 187.61
      top_logit: -5.56
      log_ascent: 8.98
      log_descent: 6.18
      initial_logit: -4.32
      final_logit: -1.3
      female: {peak: 10.29, log_ascent: 1.89, log_descent: -0.6, final_logit: -3.31, scale: 0.5}
    VEN_LL:
      pattern: double-normal
      peak: 182.01
      top_logit: -4.96
      log_ascent: 7.26
      log_descent: 6.97
      initial_logit: -5
      final_logit: -1.46
      female: {peak: 15.39, log_ascent: 0.93, log_descent: 0.01, final_logit: -3.44, scale: 0.4}
    EU_POR_LL: {mirror: EU_ESP_LL}
    MOR_LL: {mirror: EU_ESP_LL}
    MOR_PS: {mirror: EU_ESP_LL}
    CAN_LL: {mirror: USA_LL}
    USA_RR: {mirror: USA_LL}
    USA_LL_Log: {mirror: USA_LL}
    USA_LL_Obs: {mirror: USA_LL}
    BEL_LL: {mirror: VEN_LL}
    CPR_LL: {mirror: CTP_LL}
    OTH: {mirror: CTP_LL}

sensitivities:
  - indices: leave-one-out
  - group: Biology and catch
    runs:
      Survival-based recruitment:
        model.recruitment.curve: survival
        model.priors: {steepness: null, z_frac: 0.171, beta: 3}
      Steepness 0.3: {model.priors.steepness: 0.3}
      Steepness 0.45: {model.priors.steepness: 0.45}
      Early catch under-reported: {data.under_reporting: {initial: 2, until: 1997}}

other_models:
  - group: Production models
    set:
      model:
        kind: production
        preset: jabba
        shown_indices: [USA_LL_Obs]
        removals: {method: exact}
        index_error: {francis_floor: true}
        priors:
          r: {source: life-history, scenario: medium, match: fmsy}
          initial_depletion: {dist: beta, mean: 0.9, cv: 0.05}
          index_sd: 0
    grid:
      Productivity:
        Low productivity: {model.priors.r.scenario: low}
        Medium productivity: {}
        High productivity: {model.priors.r.scenario: high}
      Shape:
        early peak: {model.priors.bmsy_over_k: {dist: lognormal, median: 0.4, cv: 0.2, upper: 0.9}}
        Schaefer: {}
        late peak: {model.priors.bmsy_over_k: {dist: lognormal, median: 0.55, cv: 0.2, upper: 0.9}}

projections:
  years: 55
  start_year: 2018
  catches: [0, 500, 1000, 1500, 2000, 2500, 3000]
  control_rules: [{rule: ices}]
  matrix_years: [2018, 2020, 2025, 2030, 2035, 2040, 2045, 2050, 2060, 2070]
  goal: {probability: 0.6, year: 2070}

paper:
  style: iccat
  keywords: [Stock assessment, Shortfin mako, Age-structured model, Stan]
  translations:
    fr: {stock: requin-taupe bleu de l’Atlantique Nord}
    es: {stock: marrajo dientuso del Atlántico norte}
  subtitle: A re-analysis of published data with an age-structured model
  note: >-
    An example paper. It refits the catch and index tables of Courtney et al. (2017), with selectivity fixed at
    their estimates. It is not their work, no commission has reviewed it, and it is not management advice.
  text: na-mako/text
sampler: {retries: 3}     # a late peak allows very steep production curves, which need short steps
seed: 1
