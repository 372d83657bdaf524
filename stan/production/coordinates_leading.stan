    // From z to leading, log_leading and rho, with the Jacobians in log_other. `dense` and `rest` are left
    // part-way, since the states are scaled by the error SDs. None of this changes the posterior.
    vector[n_global] z_global = z[1:n_global];
    vector[n_global] u = approximate_mean[1:n_global];
    vector[n_dense - n_global] dense = dense_mean;
    vector[n_coordinates - n_dense] rest = rest_mean;
    if (n_global > 0) {
      u += global_on_global * z_global;
      if (n_dense > n_global && process != 1) {
        dense += dense_on_global * z_global;
      }
      if (n_coordinates > n_dense) {
        rest += rest_on_global * z_global;
      }
    }
    if (n_coordinates > n_dense) {
      rest += diagonal_factor .* z[(n_dense + 1):n_coordinates];
    }

    // The dynamics are linear in r and 1/K, and their priors in the logs. Near the mean, sample between the two.
    if (prior_family[1] > 0 && prior_family[2] > 0) {
      vector[2] away = u[1:2] - approximate_mean[1:2];
      vector[2] arc = sqrt(1 + square(away));
      u[1:2] += lean .* (arc - 1);
      log_other += sum(log1p(lean .* away ./ arc));
    }

    if (has_error_wall) {
      vector[n_estimated] past = past_wall((u[1:n_estimated] - log_wall) ./ wall_width, 0);
      u[1:n_estimated] += wall_width .* bend(past);
      log_other += bend_log_jacobian(past);
    }

    vector[n_leading] log_leading = rep_vector(0, n_leading);  // of those that are estimated
    if (n_estimated > 0) {
      log_leading[estimated] = u[1:n_estimated];
      for (i in 1:n_estimated) {
        if (!(is_inf(log_lower[i]) && is_inf(log_upper[i]))) {
          vector[2] within = bounded(u[i], log_lower[i], log_upper[i]);
          log_leading[estimated[i]] = within[1];
          log_other += within[2];
        }
      }
      leading[estimated] = exp(log_leading[estimated]);
    }
    real rho = rho_prior[1];
    if (rho_family > 0) {
      vector[2] within = bounded(u[n_estimated + 1], rho_prior[3], rho_prior[4]);
      rho = within[1];
      rho_sampled[1] = rho;
      log_other += within[2];
    }
